\\ Prints each N on standard input that PARI proves prime.
default(nbthreads, 1);
foreach(readvec("/dev/stdin"), n, if(isprime(n), print(n)));
quit;
