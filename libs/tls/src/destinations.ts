// Where the SAS may connect. Replies name further URLs, so a server must not be able to steer the
// SAS toward the services on its own machine.
import dns, { type LookupAddress } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';

/** Whether this machine's own addresses are refused, allowed, or the only ones allowed. */
export type Loopback = 'refuse' | 'allow' | 'only';

const MAX_URL_LENGTH = 2048;
const LOCALHOST: LookupAddress[] = [
  { address: '127.0.0.1', family: 4 },
  { address: '::1', family: 6 },
];

const loopbackAddresses = subnets('127.0.0.0/8', '::1/128');
/** Unspecified, link-local and multicast. No database or peer lives there. */
const reservedAddresses = subnets(
  '0.0.0.0/8',
  '169.254.0.0/16',
  '224.0.0.0/3',
  '::/128',
  'fe80::/10',
  'ff00::/8',
);

function subnets(...blocks: string[]): BlockList {
  const list = new BlockList();
  for (const [address, prefix] of blocks.map((block) => block.split('/'))) {
    list.addSubnet(address, Number(prefix), familyOf(address));
  }
  return list;
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

/** Parses a URL, and throws if it is one that may not be contacted. Does no I/O. */
export function checkDestination(text: string, loopback: Loopback = 'refuse'): URL {
  if (text.length > MAX_URL_LENGTH) {
    throw new Error(`the URL is longer than ${MAX_URL_LENGTH} characters`);
  }
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'https:') throw new Error('the URL must be an absolute https URL');
  if (url.username || url.password) throw new Error('the URL cannot hold a user or password');

  const host = url.hostname.replace(/^\[|\]$/g, '');
  const address = host === 'localhost' ? LOCALHOST[0].address : host;
  const refusal = isIP(address)
    ? refuseAddress(address, loopback)
    : loopback === 'only' && 'is not on loopback, and only loopback may be contacted';
  if (refusal) throw new Error(`${url.hostname} ${refusal}`);
  return url;
}

function refuseAddress(address: string, loopback: Loopback): string | undefined {
  if (loopbackAddresses.check(address, familyOf(address))) {
    return loopback === 'refuse' ? 'is on loopback, which may not be contacted' : undefined;
  }
  if (loopback === 'only') return 'is not on loopback, and only loopback may be contacted';
  return reservedAddresses.check(address, familyOf(address)) ? 'is a reserved address' : undefined;
}

/** Checks the very addresses that a socket will use, so a name cannot change after its check. */
export function guardedLookup(loopback: Loopback): LookupFunction {
  return (hostname, options, callback) => {
    const answer = (error: Error | null, addresses: LookupAddress[]): void => {
      if (error) return callback(error, []);
      const refusal = addresses
        .map(({ address }) => refuseAddress(address, loopback))
        .find(Boolean);
      if (refusal) callback(new Error(`${hostname} ${refusal}`), []);
      else if (options.all) callback(null, addresses);
      else callback(null, addresses[0].address, addresses[0].family);
    };
    if (hostname === 'localhost') process.nextTick(answer, null, LOCALHOST);
    else dns.lookup(hostname, { ...options, all: true }, answer);
  };
}

/** Without the query, which may hold a token. */
export function describeUrl({ origin, pathname }: URL): string {
  return origin + pathname;
}

/** The harness's cases name made-up hosts, and its own servers are on loopback. */
export function loopbackPolicy({ profile }: { profile: 'production' | 'certification' }): Loopback {
  return profile === 'certification' ? 'only' : 'refuse';
}
