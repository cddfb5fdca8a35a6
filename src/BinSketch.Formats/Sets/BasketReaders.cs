using System.Globalization;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>Takes each basket's first item as its id.</summary>
/// <param name="inner">Gives the items in the order of the line.</param>
/// <param name="lists">Splits what follows the id, if that is one cell with a separator of its own.</param>
internal sealed class LeadingIdReader(IRecordReader inner, ItemLists? lists) : ConvertingReader(inner)
{
    public override bool HasIds => true;

    protected override Document Convert(Document document)
    {
        if (document.Content.Indices is [var number, .. var indices])
        {
            return new(number.ToString(CultureInfo.InvariantCulture), Content.FromIndices(indices));
        }

        var items = document.Content.Tokens!;
        var id = items[0] is [_, .., ':'] ? items[0][..^1] : items[0];
        return new(id, Content.FromTokens(lists is null ? items[1..] : items[1..].SelectMany(lists.Split)));
    }
}

/// <summary>Reads 2.0 as 2. pandas writes whole numbers so in a column that has gaps.</summary>
internal sealed class WholeNumberReader(IRecordReader inner) : ConvertingReader(inner)
{
    public static string Normalise(string item) =>
        item is [_, .., '.', '0'] && !item.AsSpan(..^2).TrimStart('-').ContainsAnyExceptInRange('0', '9')
            ? item[..^2]
            : item;

    protected override Document Convert(Document document) =>
        document with
        {
            Content = Content.FromTokens(document.Content.Tokens!.Select(Normalise)),
        };
}
