import { createRoot } from 'react-dom/client';
import { IntlProvider } from 'react-intl';
import { Provider } from 'react-redux';
import { ThemeProvider } from 'styled-components';
import { Page } from './components';
import { CartProvider, SessionProvider } from './contexts';
import { store } from './store';

Object.assign(globalThis, { shopHasStarted: true });

const theme = { colors: { accent: 'teal' } };
const messages = { greeting: 'Hej' };

createRoot(document.createElement('div')).render(
  <Provider store={store}>
    <ThemeProvider theme={theme}>
      <IntlProvider locale="sv" messages={messages}>
        <SessionProvider name="Ada">
          <CartProvider>
            <Page />
          </CartProvider>
        </SessionProvider>
      </IntlProvider>
    </ThemeProvider>
  </Provider>,
);
