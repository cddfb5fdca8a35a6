using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>
/// Judges from a file's first records whether a doubtful placeholder is a true value. It is one where it resembles the
/// other values of its column: NA among codes such as US, and None among labels such as Low.
/// </summary>
/// <param name="sample">The cells of each record. They are read only once a doubtful placeholder is met.</param>
internal sealed class PlaceholderEvidence(IEnumerable<List<(string Column, string Value)>> sample)
{
    private const int MaxLabelLength = 40;
    private const int MaxLabelSpaces = 2;

    private readonly Dictionary<(string Column, string Placeholder), bool> _verdicts = [];

    private ILookup<string, string> Values =>
        field ??= sample
            .SelectMany(cells => cells)
            .Where(cell => cell.Value != "" && !Placeholders.Includes(cell.Value))
            .ToLookup(cell => cell.Column, cell => cell.Value);

    /// <summary>The placeholders that one basket has several times, which a true item would not be.</summary>
    private HashSet<(string Column, string Value)> Padding =>
        field ??= [
            .. sample
                .SelectMany(cells => cells.Where(cell => Placeholders.Includes(cell.Value)).CountBy(cell => cell))
                .Where(count => count.Value > 1)
                .Select(count => count.Key),
        ];

    public bool MeansMissing(string column, string placeholder)
    {
        if (Placeholders.IsCertain(placeholder) || !Values.Contains(column))
        {
            return true;
        }

        var cell = (column, placeholder);
        if (!_verdicts.TryGetValue(cell, out var isMissing))
        {
            Func<string, bool> resembles = placeholder.Trim() == Placeholders.NotAvailable ? IsCode : IsLabel;
            isMissing = Padding.Contains(cell) || 2 * Values[column].Count(resembles) <= Values[column].Count();
            _verdicts.Add(cell, isMissing);
        }

        return isMissing;
    }

    private static bool IsCode(string value) => value.Length is >= 2 and <= 5 && value.All(char.IsAsciiLetterUpper);

    private static bool IsLabel(string value) =>
        value.Length <= MaxLabelLength
        && value.Count(' ') <= MaxLabelSpaces
        && !value.Any(character => char.IsAsciiDigit(character) || character is '@' or '/');
}
