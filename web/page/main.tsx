// The page's entry.
import { effect } from '@preact/signals';
import { Keeper, KeeperContext } from './share/keeper';
import { startSession } from './share/session';
import { mount } from './shell/mount';
import { Page } from './shell/Page';
import { VIEW_ENTRIES } from './shell/views';
import { createApp } from './state/app';

const app = createApp();
// The engine and the charts load side by side, while the first data are found and read.
app.workers.quick.warmUp();
VIEW_ENTRIES.fit.Content.preload();
const keeper = new Keeper(app.store);
void startSession(app.store, keeper);
mount(
  app,
  document.getElementById('app')!,
  <KeeperContext.Provider value={keeper}>
    <Page />
  </KeeperContext.Provider>,
);

document.body.style.margin = '0';
effect(() => {
  const { name, paper } = app.theme.value;
  Object.assign(document.documentElement.style, { colorScheme: name, background: paper });
});
