// Each hook throws, or gives nothing, without its provider.
import { useFormContext } from 'react-hook-form';
import { useTranslation } from 'react-i18next';
import { useIntl } from 'react-intl';
import { carefully, carelessly, type Order } from './orders';

export const Form = (order: Order) => <p title={useFormContext().register('note').name}>For {carefully(order)}</p>;
export const FormCrash = (order: Order) => (
  <p title={useFormContext().register('note').name}>For {carelessly(order)}</p>
);

export const Intl = (order: Order) => <p title={useIntl().formatNumber(1)}>For {carefully(order)}</p>;
export const IntlCrash = (order: Order) => <p title={useIntl().formatNumber(1)}>For {carelessly(order)}</p>;

export const I18next = (order: Order) => <p title={useTranslation().i18n.dir()}>For {carefully(order)}</p>;
export const I18nextCrash = (order: Order) => <p title={useTranslation().i18n.dir()}>For {carelessly(order)}</p>;
