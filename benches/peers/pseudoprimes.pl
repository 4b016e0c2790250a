# Lists pseudoprimes with Math::Prime::Util, one a line: perl pseudoprimes.pl fibonacci|strong|catalan LAST
use strict;
use warnings;
use Math::Prime::Util qw(foroddcomposites is_catalan_pseudoprime is_strong_pseudoprime lucas_sequence);

my ($test, $last) = @ARGV;
if (@ARGV == 2 && $test eq 'fibonacci') {
    # With P = 1 and Q = -1, the second value is the Lucas number. No even composite passes.
    foroddcomposites { print "$_\n" if (lucas_sequence($_, 1, -1, $_))[1] == 1 } $last;
} elsif (@ARGV == 2 && $test eq 'strong') {
    foroddcomposites { print "$_\n" if is_strong_pseudoprime($_, 2) } $last;
} elsif (@ARGV == 2 && $test eq 'catalan') {
    foroddcomposites { print "$_\n" if is_catalan_pseudoprime($_) } $last;
} else {
    die "usage: perl pseudoprimes.pl fibonacci|strong|catalan LAST\n";
}
