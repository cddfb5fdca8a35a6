using System.Text;

namespace BinSketch;

/// <summary>Shortens a user's text and replaces its control characters, so that an error can quote it.</summary>
internal static class Excerpt
{
    public static string Of(ReadOnlySpan<char> text, int maxLength = 60)
    {
        var excerpt = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (excerpt.Length >= maxLength)
            {
                return excerpt.Append('…').ToString();
            }

            excerpt.Append(Rune.IsControl(rune) ? Rune.ReplacementChar : rune);
        }

        return excerpt.ToString();
    }
}
