// @peculiar/x509 needs the Reflect polyfill loaded before it, so everything imports it from here.
import 'reflect-metadata';

export * from '@peculiar/x509';
