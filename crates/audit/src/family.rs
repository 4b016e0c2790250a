//! The named families that the cases come in.

macro_rules! families {
    ($($variant:ident $name:literal $about:literal,)+) => {
        /// A kind of case. Each is aimed at some kinds of fault.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Family {
            $(#[doc = $about] $variant,)+
        }

        impl Family {
            /// Every family, in the order of a report. A family's place here is `family as usize`.
            pub const ALL: &[Self] = &[$(Self::$variant,)+];

            /// Its name in reports and lists.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// What it holds, in a few words.
            pub fn about(self) -> &'static str {
                match self {
                    $(Self::$variant => $about,)+
                }
            }
        }
    };
}

families! {
    Small "small" "0, 1, 2 and the other small numbers",
    Edges "edges" "Numbers near the limits of integer and floating-point types",
    PrimePowers "prime-powers" "Powers of primes, and products of neighbouring primes",
    PrimeShapes "prime-shapes" "Primes of awkward shapes, such as k·2^s + 1 with a large s",
    PublishedBounds "published-bounds" "The numbers at which published sets of bases first fail",
    BaseDivisors "base-divisors" "The divisors of published bases",
    NearMisses "near-misses" "Composites that pass all or all but one of a published set of bases",
    Carmichael "carmichael" "Carmichael numbers, which pass Fermat's test to every coprime base",
    StrongPseudoprimes "strong-pseudoprimes" "Strong pseudoprimes to base 2",
    LucasPseudoprimes "lucas-pseudoprimes" "Lucas and strong Lucas pseudoprimes",
    QuarterLiars "quarter-liars" "Composites that pass the strong test to a quarter of all bases",
    RelatedPrimes "related-primes" "Other products of two primes that pass to many bases",
    Arnault "arnault" "Arnault's numbers, built to pass the strong test to the first primes",
    RandomPrimes "random-primes" "Random primes of every size",
    RandomComposites "random-composites" "Random composites of every size",
    Range "range" "Every number of the range",
}
