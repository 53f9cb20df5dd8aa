import { createRoot } from 'react-dom/client';
import { SWRConfig } from 'swr';
import { Route, Router, Switch } from 'wouter';
import { BASE } from './api/client';
import { Shell } from './frame/shell';
import { EntranceScreen } from './screens/entrance';
import { Overlays } from './ui/overlays';

createRoot(document.getElementById('panel') as HTMLElement).render(
  <SWRConfig value={{ shouldRetryOnError: false, dedupingInterval: 0 }}>
    <Router base={BASE}>
      <Switch>
        {(['login', 'forgot', 'reset', 'setup'] as const).map((name) => (
          <Route key={name} path={`/${name}`}>
            <EntranceScreen key={name} name={name} />
          </Route>
        ))}
        <Route component={Shell} />
      </Switch>
      <Overlays />
    </Router>
  </SWRConfig>,
);
