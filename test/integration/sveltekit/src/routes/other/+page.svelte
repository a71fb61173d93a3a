<a href="/">Lamps</a>
