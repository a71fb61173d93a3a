/** Where an app serves its components' large style sheets. */
export const STYLES_PATH = '/_sconce/styles/';
