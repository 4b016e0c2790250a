# Lists pseudoprimes with Math::Prime::Util, one a line: perl pseudoprimes.pl fibonacci|strong LAST
use strict;
use warnings;
use Math::Prime::Util qw(foroddcomposites is_strong_pseudoprime lucas_sequence);

my ($test, $last) = @ARGV;
if (@ARGV == 2 && $test eq 'fibonacci') {
    # With P = 1 and Q = -1, the second value is the Lucas number. No even composite passes.
    foroddcomposites { print "$_\n" if (lucas_sequence($_, 1, -1, $_))[1] == 1 } $last;
} elsif (@ARGV == 2 && $test eq 'strong') {
    foroddcomposites { print "$_\n" if is_strong_pseudoprime($_, 2) } $last;
} else {
    die "usage: perl pseudoprimes.pl fibonacci|strong LAST\n";
}
