// The page's entry. It alone may touch the document.
import { effect } from '@preact/signals';
import { EXAMPLES } from '../data/examples';
import { mount } from './shell/mount';
import { Page } from './shell/Page';
import { createApp } from './state/app';
import { analysisOfExample } from './state/examples';

const app = createApp();
mount(app, document.getElementById('app')!, <Page />);

document.body.style.margin = '0';
effect(() => {
  const { name, paper } = app.theme.value;
  Object.assign(document.documentElement.style, { colorScheme: name, background: paper });
});

void app.store.open(analysisOfExample(EXAMPLES[0]!), { disposable: true });
