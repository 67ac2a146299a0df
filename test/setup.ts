import { ensureChromium } from '../scripts/dev/chromium.ts';

export function setup() {
  try {
    ensureChromium();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
