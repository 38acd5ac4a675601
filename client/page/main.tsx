import { render } from 'preact';
import { isGrantRequest } from '../src/consent/link.ts';
import { App } from './components/app.tsx';
import { Consent } from './consent/consent.tsx';

function show() {
  const link = location.href;
  // The key starts the screen afresh, or an opener could swap the request under the holder's finger.
  const screen = isGrantRequest(link) ? <Consent key={link} link={link} /> : <App />;
  render(screen, document.getElementById('app') ?? document.body);
}

addEventListener('hashchange', show);
show();
