export { configureRouter, currentUrl, href, type RouterOptions } from './router/address.js';
export { navigating } from './router/arrival.js';
export { navigate, type NavigateOptions } from './router/navigate.js';
export { outlet, type OutletOptions } from './router/outlet.js';
export { redirect } from './router/redirect.js';
export { lazy, type Route, route, type RouteContext, type RouteOptions } from './router/route.js';
export { status } from './router/status.js';
