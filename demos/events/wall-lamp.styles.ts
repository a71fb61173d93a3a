import { css } from 'sconce';

export const wallLampStyles = css`
  :host {
    --rim: 56%;
    --brass: linear-gradient(90deg, #4a2d12, #b9853f 35%, #d9ac66 48%, #8a5a24 72%, #3d250f);
    position: relative;
    display: block;
    min-height: 20rem;
    overflow: hidden;
    background: repeating-linear-gradient(90deg, #2a211b 0 2rem, #261e18 2rem 4rem);
  }

  .light,
  .beam {
    position: absolute;
    inset: 0;
  }

  .light {
    background: radial-gradient(
      circle at 50% var(--rim),
      color-mix(in srgb, var(--tone) 45%, transparent),
      transparent 70%
    );
    opacity: var(--brightness);
    filter: blur(6px);
    transition: opacity 0.2s;
  }

  .beam {
    --core: color-mix(in srgb, #fff calc(var(--brightness) * 70%), var(--tone));
    background: radial-gradient(75% 75% at 50% var(--rim), var(--core), var(--tone) 24%, transparent);
    clip-path: polygon(
      calc(50% - 4.25rem) var(--rim),
      calc(50% - 15rem) -5%,
      calc(50% + 15rem) -5%,
      calc(50% + 4.25rem) var(--rim)
    );
  }

  .plate,
  .bowl,
  button {
    position: absolute;
    top: var(--rim);
    left: 50%;
    translate: -50%;
  }

  .plate {
    width: 2rem;
    height: 6.5rem;
    border-radius: 0 0 1rem 1rem;
    background: linear-gradient(#000c 55%, #0003), var(--brass);
    box-shadow: 0 0.375rem 0.75rem #0008;
  }

  .bowl {
    z-index: 1;
    width: 9.5rem;
    height: 4.25rem;
    border-top: 3px solid #e6c283;
    border-radius: 0 0 50% 50% / 0 0 100% 100%;
    background: linear-gradient(transparent, #0006), var(--brass);
    box-shadow: 0 0.75rem 1.25rem #0007;
  }

  /* The cord. It is far wider than it looks, so that a finger can catch it. */
  button {
    width: 2.75rem;
    height: 7.75rem;
    margin-left: 3rem;
    border: 0;
    border-radius: 1.375rem;
    background:
      radial-gradient(circle at 50% 82%, #e6c283, #a06d2e 0.5rem, transparent 0.55rem),
      linear-gradient(#b9853f 0 0) top / 2px 82% no-repeat;
    cursor: pointer;
  }

  button:active {
    translate: -50% 0.625rem;
  }

  button:focus-visible {
    outline: 2px solid #f2b04e;
    outline-offset: -6px;
  }

  @media (prefers-reduced-motion: no-preference) {
    button {
      transition: translate 0.12s;
    }
  }
`;
