// A native client opens its sockets where we cannot see, so it must not learn where to connect.
import { isIP } from 'node:net';
import { INTEGRATIONS } from '../../integrations';
import { isLoopback } from '../../render/environment/destination';
import { NO_HOST, NO_LOCAL_HOST } from './reach';

/** These are for a browser, which has no native client, and the project's mocks know their web addresses. */
const PUBLIC = ['VITE_', 'GATSBY_', 'PUBLIC_', ...INTEGRATIONS.flatMap(({ publicPrefix }) => publicPrefix ?? [])];
const URL_HOSTS = /\b([a-z][a-z\d+.-]*):\/\/([^\s/?#]*@|[^\s/?#:@]*:(?!\d+(?:[/?#]|$))[^\s@]*@)?([^\s/?#;"]*)/gi;
const KEYED_HOST = /((?:^|[\s;?&])(?:host|hostaddr|server|data source|addr|address|socket) *= *(?:tcp:)?)([^\s;&,]+)/gi;
const HOST_AFTER_USER = /(@(?:tcp\(|\/\/)?)([\w.-]+)(?=:\d)/g;
const HOST_AND_PORT = /^(\[[\da-f:]+\]|[a-z][\w.-]*|\d+(?:\.\d+){3}):\d{2,5}(?:\/.*)?$/i;
const DOMAIN = /^(?:[a-z\d-]+\.)+(?:com|net|org|dev|cloud|tech|local|internal|(?!js|ts|md|db|sh|py|gz)[a-z]{2})$/i;
/** A bare word or a path is a host only by the variable's word. */
const HOST_NAME = /(?:HOST(?:NAME|ADDR|S)?|SERVERS?|ADDR|ENDPOINT|SOCKET)$/i;

/** The value with each address in it leading nowhere, and of the same form, so that it still parses. */
export function withoutAddresses(name: string, value: string, allowsLocalhost: boolean): string {
  const standIn = (host: string): string => {
    const isLocal = isLoopback(host) || host === '0.0.0.0' || host === '' || host.startsWith('/');
    if (host.endsWith(NO_HOST) || (isLocal && allowsLocalhost)) return host;
    return isLocal ? NO_LOCAL_HOST : NO_HOST;
  };
  const keepingPort = (address: string): string => address.replace(/^.*?(?=(?::\d+)?$)/, standIn);
  const isPublic = PUBLIC.some((prefix) => name.startsWith(prefix));
  const result = value
    .replace(URL_HOSTS, (url, scheme: string, user = '', hosts: string) =>
      scheme === 'file' || (isPublic && /^(?:http|ws)s?$/i.test(scheme))
        ? url
        : `${scheme}://${user}${hosts.split(',').map(keepingPort).join()}`,
    )
    .replace(KEYED_HOST, (_, key: string, host: string) => key + keepingPort(host));
  if (isPublic || value.includes('://')) return result;
  const bare = (part: string): string => {
    const host = HOST_AND_PORT.exec(part)?.[1];
    if (host) return standIn(host) + part.slice(host.length);
    const isNamed = HOST_NAME.test(name) && /^(?!(?:true|false|yes|no|on|off)$)[a-z/][\w./-]*$/i.test(part);
    const isHost = isIP(part) || part === 'localhost' || DOMAIN.test(part) || /^\/.*\.sock$/.test(part);
    return isHost || isNamed ? standIn(part) : part;
  };
  return result.replace(HOST_AFTER_USER, (_, at: string, host: string) => at + standIn(host)).replace(/[^,\s]+/g, bare);
}
