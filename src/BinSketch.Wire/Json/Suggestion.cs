namespace BinSketch.Wire.Json;

/// <summary>Finds the known name that a mistyped one most likely meant.</summary>
internal static class Suggestion
{
    /// <summary>Only the start of a name is compared, so that a huge one costs nothing.</summary>
    private const int ComparedLength = 40;

    /// <summary>The error for a name that is none of the known ones.</summary>
    /// <param name="kind">A noun, such as "setting".</param>
    /// <param name="name">The name as it was given.</param>
    /// <param name="known">The names that are taken.</param>
    /// <param name="areOptions">Whether they are options of a request, which makes a suggestion a remedy.</param>
    public static BinSketchException Unknown(
        Wording kind,
        string name,
        IReadOnlyList<string> known,
        bool areOptions = false
    )
    {
        var suggestion = Nearest(name, known) switch
        {
            null => "",
            var option when areOptions => (Wording)$"Did you mean {Mention.Option(option)}? ",
            var other => $"Did you mean '{other}'? ",
        };
        var choices = known switch
        {
            [] => "None is taken here, so remove it.",
            [var only] => $"Only '{only}' is taken here.",
            _ => $"The choices are {string.Join(", ", known)}.",
        };
        return BinSketchException.Invalid(
            NoticeCode.UnknownName,
            $"Unknown {kind} '{Excerpt.Of(name)}'. {suggestion}{choices}"
        );
    }

    /// <summary>
    /// The name with the fewest edits per letter, in any case; ties go to the earlier one. If even that needs an edit
    /// for more than every third letter, it is another word, and only a name that was cut short is still suggested.
    /// </summary>
    public static string? Nearest(string name, IReadOnlyList<string> known)
    {
        var typed = Letters(name);
        var nearest = known.MinBy(EditsPerLetter);
        return nearest is not null && EditsPerLetter(nearest) <= 1.0 / 3 ? nearest : known.FirstOrDefault(IsCutShort);

        bool IsCutShort(string other) => typed.Length > 3 && Letters(other).StartsWith(typed, StringComparison.Ordinal);

        double EditsPerLetter(string other) =>
            (double)EditDistance(typed, Letters(other)) / Math.Max(1, Math.Max(typed.Length, Letters(other).Length));
    }

    /// <summary>The dashes of a flag and the slash of a route would make any two short names look alike.</summary>
    private static string Letters(string name) =>
        name[..Math.Min(name.Length, ComparedLength)].TrimStart('-', '/').ToUpperInvariant();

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
