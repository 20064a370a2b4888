import { createContext } from 'react';

/** Lets our own inline scripts past the content security policy. Browsers hide it, so there it is empty. */
export const NonceContext = createContext('');
