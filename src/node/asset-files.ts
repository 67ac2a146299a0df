import type { AssetName } from '../jobs/figure/assets.ts';

/** Where the installed packages have them. */
export const ASSET_FILES: Readonly<Record<AssetName, string>> = {
  roman: '@expo-google-fonts/stix-two-text/400Regular/STIXTwoText_400Regular.ttf',
  italic: '@expo-google-fonts/stix-two-text/400Regular_Italic/STIXTwoText_400Regular_Italic.ttf',
  rasterizer: '@resvg/resvg-wasm/index_bg.wasm',
};
