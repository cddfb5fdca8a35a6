using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>Splits a column of lists that its reader gives as text.</summary>
internal sealed class ItemsReader(IRecordReader inner, CancellationToken cancellation) : ConvertingReader(inner)
{
    private readonly ItemLists _lists = new([
        .. Sampling.Of(inner, cancellation).Select(document => document.Content.Text).OfType<string>(),
    ]);

    protected override Document Convert(Document document) =>
        document.Content.Text is { } cell
            ? document with
            {
                Content = Content.FromTokens(_lists.Split(cell)),
            }
            : document;
}
