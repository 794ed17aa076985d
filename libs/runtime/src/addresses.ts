export function hostAndPort(host: string, port: number): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** The URL at which this machine reaches a listener. Test certificates name only `localhost`. */
export function urlOf(scheme: 'http' | 'https', host: string, port: number): string {
  const isLocal = ['127.0.0.1', '0.0.0.0', '::'].includes(host);
  return `${scheme}://${hostAndPort(isLocal ? 'localhost' : host, port)}`;
}
