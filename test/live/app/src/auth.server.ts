export default (request) => {
  const name = /name=(\w+)/.exec(request.headers.get('cookie'))?.[1];
  return name && { name };
};
