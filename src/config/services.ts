/** The services that a source can be fetched from, and the environment variables that set them up. */

export const serviceNames = ['postman', 'apidog'] as const;

export type Service = (typeof serviceNames)[number];

export const services = {
  postman: {
    title: 'Postman',
    keyName: 'API key',
    keyVariable: 'POSTMAN_API_KEY',
    serverVariable: 'POSTMAN_API_URL',
    usualServer: 'https://api.getpostman.com',
  },
  apidog: {
    title: 'Apidog',
    keyName: 'access token',
    keyVariable: 'APIDOG_ACCESS_TOKEN',
    serverVariable: 'APIDOG_API_URL',
    usualServer: 'https://api.apidog.com',
  },
} as const satisfies Record<Service, object>;
