# Rewrites the headers as Doxygen reads them, so that a signature shows what a caller may pass. It must not add or
# remove lines, or Doxygen's line numbers would be wrong.
s/template <detail::Fallback( = void)?>//
s/detail::(AnyInteger|OnlyBigInt) /const BigInt\& /g
s/detail::AnyFloat /Floating auto /g

# reference.dox explains these names.
s/detail::(Integer|Floating|Number|UnscopedEnum|BitGenerator|FileEntry|EigenStorage)\b/\1/g
s/detail::([A-Za-z]*MatrixOperand[A-Za-z]*|ScalarFor|EntryOf|CommonEntry)\b/\1/g

# A base class and the target of an alias.
s/ : limbwise::detail::BigIntFormatter<[a-z:_]+>//
s/= detail::for_boost::Backend/= unspecified/

# A declaration of one line that is public only for the library's sake, and the comment above it.
\|^ */// For the library's own use|{
    s/.*//
    n
    s/.*//
}

# Doxygen would join ///@{ to the comment below it, and then find no summary sentence in that comment.
s|^( *)/// ?@\{$|\1/** @{ */|
