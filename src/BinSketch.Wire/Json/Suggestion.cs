namespace BinSketch.Wire.Json;

/// <summary>Finds the known name that a mistyped one most likely meant.</summary>
internal static class Suggestion
{
    /// <summary>Only the start of a name is compared, so that a huge one costs nothing.</summary>
    private const int ComparedLength = 40;

    /// <summary>
    /// The error for a name that is none of the known ones. <paramref name="kind"/> is a noun, such as "field".
    /// </summary>
    public static BinSketchException Unknown(string kind, string name, IReadOnlyList<string> known) =>
        BinSketchException.Invalid(
            $"Unknown {kind} '{Excerpt.Of(name)}'. "
                + known.Count switch
                {
                    0 => "None is taken here, so remove it.",
                    1 => $"Did you mean '{known[0]}'? No other is taken here.",
                    _ => $"Did you mean '{Nearest(name, known)}'? The choices are {string.Join(", ", known)}.",
                }
        );

    /// <summary>The name with the fewest edits per letter, in any case; ties go to the earlier one.</summary>
    public static string Nearest(string name, IReadOnlyList<string> known)
    {
        var start = name[..Math.Min(name.Length, ComparedLength)].ToUpperInvariant();
        return known.MinBy(other =>
            (double)EditDistance(start, other.ToUpperInvariant()) / Math.Max(start.Length, other.Length)
        )!;
    }

    /// <summary>Counts insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int EditDistance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byInsertionOrDeletion = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var bySubstitution = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertionOrDeletion, bySubstitution);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
