// The page's entry.
import { effect } from '@preact/signals';
import { Keeper, KeeperContext } from './share/keeper';
import { startSession } from './share/session';
import { mount } from './shell/mount';
import { Page } from './shell/Page';
import { createApp } from './state/app';

const app = createApp();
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
