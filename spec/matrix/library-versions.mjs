// The oldest and the newest major version of each library that has an integration, as docs/libraries.md lists them.
const VERSIONS = {
  next: ['13', '16'],
  'react-router': ['5', '8'],
  '@tanstack/react-router': ['1', '1'],
  '@tanstack/react-query': ['4', '5'],
  swr: ['1', '2'],
  '@apollo/client': ['3', '4'],
  '@reduxjs/toolkit': ['1', '2'],
  'react-redux': ['8', '9'],
  zustand: ['4', '5'],
  axios: ['0', '1'],
  'react-hook-form': ['7', '7'],
  'react-intl': ['6', '12'],
  'react-i18next': ['12', '18'],
  '@chakra-ui/react': ['2', '3'],
  '@mui/material': ['5', '9'],
  '@mantine/core': ['7', '9'],
  '@tanstack/react-table': ['8', '8'],
  dayjs: ['1', '1'],
  luxon: ['2', '3'],
  moment: ['2', '2'],
  'temporal-polyfill': ['0', '1'],
  '@internationalized/date': ['3', '3'],
  'decimal.js': ['10', '10'],
  immutable: ['4', '5'],
  zod: ['3', '4'],
};

const at = (index) => Object.fromEntries(Object.entries(VERSIONS).map(([name, both]) => [name, both[index]]));

export const [OLDEST, NEWEST] = [at(0), at(1)];
