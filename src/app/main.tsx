import { render } from 'preact';
import { followAddress } from './state/address.ts';
import { openPng } from './state/open-png.ts';
import { mapPool } from './state/workers.ts';
import { App } from './ui/app.tsx';
import { handleKey } from './ui/keys.ts';

mapPool.warm();
followAddress();
render(<App />, document.body);

addEventListener('keydown', handleKey);
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0];
  if (file) event.preventDefault();
  void openPng(file);
});
