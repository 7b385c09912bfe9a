import { createElement, useState } from 'react';
import { type Children, type Library, throughRoute } from './library';

export const reactRouter: Library = {
  name: 'react-router',
  packages: /^react-router/,
  imports: [['react-router-dom'], ['react-router']],
  provider([router], { message }) {
    // A redirect leaves the page. A component that stayed could redirect for ever.
    function FirstPage({ children }: Children): Children['children'] {
      const { pathname } = router.useLocation();
      return useState(pathname)[0] === pathname ? children : null;
    }
    const Memory = ({ children }: Children): Children['children'] =>
      createElement(router.MemoryRouter, null, createElement(FirstPage, null, children));
    if (!/data router/.test(message)) return { jsx: '<MemoryRouter>', make: () => Memory };
    const make = (): ReturnType<typeof throughRoute> =>
      throughRoute((Slot) => {
        const route = { path: '*', element: createElement(FirstPage, null, createElement(Slot)) };
        return createElement(router.RouterProvider, { router: router.createMemoryRouter([route]) });
      });
    return { jsx: '<RouterProvider router={createMemoryRouter(…)}>', make };
  },
};
