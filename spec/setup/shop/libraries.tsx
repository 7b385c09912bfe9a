import { gql, useQuery as useGraph } from '@apollo/client';
import { Button, Menu, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi, Link as TanLink } from '@tanstack/react-router';
import { useFormContext } from 'react-hook-form';
import { Field } from 'formik';
import { i18n as sharedI18n } from '@lingui/core';
import { Trans as Translated } from '@lingui/react';
import { useTranslation } from 'react-i18next';
import { Link, Navigate, useLocation, useNavigation } from 'react-router';
import { Link as OldLink } from 'react-router-6';

export const Home = () => <Link to="/">Home</Link>;
export const OldHome = () => <OldLink to="/">Home</OldLink>;
export const Busy = () => <p>{useNavigation().state}</p>;
export const Away = () => <Navigate to={`/login/${encodeURIComponent(useLocation().pathname)}`} />;
export const TanHome = () => <TanLink to="/">Home</TanLink>;
export const Order = () => <p>{getRouteApi('/_shell/orders/$id').useParams().id}</p>;
export const Count = () => <p>{useQuery({ queryKey: ['count'], queryFn: () => 1 }).data}</p>;
export const Name = () => <input {...useFormContext().register('name')} />;
export const Language = () => <p>{useTranslation().i18n.language.toUpperCase()}</p>;
export const Viewer = () => (
  <p>
    {String(
      useGraph(gql`
        query Viewer {
          name
        }
      `).loading,
    )}
    , and more text
  </p>
);
export const Save = () => <Button>Save</Button>;
export const Tab = () => <Tabs.Panel value="b">Tab</Tabs.Panel>;
export const Entry = () => <Menu.Item>Entry</Menu.Item>;
export const Email = () => <Field name="email" />;
export const Greeting = () => <p>{sharedI18n._('Hello')}</p>;
export const Farewell = () => <Translated id="Goodbye" />;
