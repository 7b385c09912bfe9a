import { useToken } from '@chakra-ui/react';
import { useMantineTheme } from '@mantine/core';
import { createTheme, ThemeProvider, useTheme } from '@mui/material/styles';
import type { ReactNode } from 'react';
import { carefully, carelessly, type Order } from './orders';

const theme = createTheme({}, { brand: { ink: 'navy' } });
const useInk = () => useTheme<{ brand: { ink: string } }>().brand.ink;

export const Branded = ({ children }: { children: ReactNode }) => (
  <ThemeProvider theme={theme}>
    <h1>Shop</h1>
    {children}
  </ThemeProvider>
);

export const Chakra = (order: Order) => <p title={useToken('colors', ['red.500']).join()}>For {carefully(order)}</p>;
export const ChakraCrash = (order: Order) => (
  <p title={useToken('colors', ['red.500']).join()}>For {carelessly(order)}</p>
);

export const Mantine = (order: Order) => <p title={useMantineTheme().primaryColor}>For {carefully(order)}</p>;
export const MantineCrash = (order: Order) => <p title={useMantineTheme().primaryColor}>For {carelessly(order)}</p>;

export const Mui = (order: Order) => <p title={useInk()}>For {carefully(order)}</p>;
export const MuiCrash = (order: Order) => <p title={useInk()}>For {carelessly(order)}</p>;
