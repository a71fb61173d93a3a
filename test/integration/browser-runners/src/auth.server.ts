export default function auth(request: Request) {
  const name = /(?:^|; )user=(\w+)/.exec(request.headers.get('cookie') ?? '')?.[1];
  return name && { name };
}
