\\ Prints `N: p` for each N on standard input, where p is its least prime factor.
\\ It factors N whole, as PARI has no way to stop at the least.
default(nbthreads, 1);
foreach(readvec("/dev/stdin"), n, print(n, ": ", factor(n)[1, 1]));
quit;
