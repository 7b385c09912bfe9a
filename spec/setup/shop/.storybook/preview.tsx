import { Flags } from '../contexts';

export const decorators = [
  (Story: any) => (
    <Flags.Provider value={{ beta: 'on' }}>
      <Story />
    </Flags.Provider>
  ),
];
