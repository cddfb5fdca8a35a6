namespace BinSketch.Formats.Readers;

/// <summary>What the fingerprints of two files must have in common to be compared.</summary>
/// <param name="Bits">Their length.</param>
/// <param name="Type">How they were made; null if the file does not say.</param>
internal sealed record FingerprintKind(ulong Bits, string? Type = null)
{
    /// <summary>Whether the length was counted in whole bytes, so that it may be up to 7 bits too high.</summary>
    public bool IsRoundedUp { get; init; }

    /// <summary>Throws unless the fingerprints of all these files can be compared with each other.</summary>
    public static void RequireSame(IEnumerable<(string Name, FingerprintKind? Kind)> files)
    {
        List<(string Name, FingerprintKind Kind)> seen = [];
        foreach (var (name, kind) in files)
        {
            if (kind is null || seen.Exists(other => other.Kind == kind))
            {
                continue;
            }

            if (seen.Find(other => !other.Kind.Fits(kind)) is ({ } otherName, { } otherKind))
            {
                throw BinSketchException.Invalid(
                    $"'{otherName}' has fingerprints of {otherKind}, and '{name}' of {kind}. Their bits mean "
                        + $"different things, so they cannot be compared. Make both with the same type and length."
                );
            }

            seen.Add((name, kind));
        }
    }

    public bool Fits(FingerprintKind other)
    {
        var isSameLength =
            IsRoundedUp || other.IsRoundedUp ? (Bits + 7) / 8 == (other.Bits + 7) / 8 : Bits == other.Bits;
        return isSameLength && (Type is null || other.Type is null || WordsOf(Type).SetEquals(WordsOf(other.Type)));
    }

    public override string ToString() => Type is null ? $"{Bits} bits" : $"{Bits} bits ({Excerpt.Of(Type, 200)})";

    /// <summary>A type is a name and parameters, whose order and spacing mean nothing.</summary>
    private static HashSet<string> WordsOf(string type) =>
        [.. type.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)];
}
