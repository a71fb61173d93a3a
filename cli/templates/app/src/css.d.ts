// `import styles from './card.css'` gives a component's styles.
declare module '*.css' {
  const styles: import('sconce').Css;
  export default styles;
}
