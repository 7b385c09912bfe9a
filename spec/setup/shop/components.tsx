import { Component, type ReactNode, useContext, useEffect } from 'react';
import { useIntl } from 'react-intl';
import { useDispatch, useSelector } from 'react-redux';
import { styled } from 'styled-components';
import { Flags, Units, useCart, useLicence, usePrices } from './contexts';

export const CartIcon = ({ label }: { label: string }) => <p title={label}>{useCart().owner}</p>;
export const CartList = ({ names }: { names: string[] }) => <p title={useCart().owner}>{names[0].length}</p>;
export const Drawer = ({ open }: { open: boolean }) => (open ? <CartIcon label="" /> : <hr />);
export const Rates = () => <p>Rates: {usePrices().rates.length}</p>;
export const Licensed = ({ text }: { text: string }) => <p title={useLicence().owner}>{text}</p>;
export const Upgrade = ({ open }: { open: boolean }) => (open ? <Licensed text="" /> : <hr />);
export const Beta = () => <p>{useContext(Flags).beta}</p>;
export const Length = () => <p>1 {useContext(Units).length}</p>;
export const Greeting = () => <p>{useIntl().messages.greeting.toString()}</p>;

const Accent = styled.p`
  color: ${({ theme }) => theme.colors.accent};
`;
export const Banner = ({ text }: { text: string }) => <Accent>{text}</Accent>;

export function Visits({ title }: { title: string }) {
  const dispatch = useDispatch();
  useEffect(() => void dispatch({ type: 'visit' }), [dispatch]);
  return <p title={title}>{useSelector((state: { visits: number }) => state.visits)}</p>;
}

const seats = new Map([[['row', 7].join('-'), 'free']]);
export const Seat = ({ id }: { id: string }) => <p>{seats.get(id)!.length}</p>;

export const Page = () => <CartIcon label="Cart" />;

class Net extends Component<{ children: ReactNode }> {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() {
    return this.state.hasFailed ? <p>Sorry</p> : this.props.children;
  }
}
export const SafeCart = ({ label }: { label: string }) => (
  <Net>
    <CartIcon label={label} />
  </Net>
);
export const SafeLicence = ({ text }: { text: string }) => (
  <Net>
    <Licensed text={text} />
  </Net>
);
export const SafeList = ({ names }: { names: string[] }) => (
  <Net>
    <CartList names={names} />
  </Net>
);
