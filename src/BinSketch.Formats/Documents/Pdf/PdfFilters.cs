using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// PdfPig's filters, with each deflated stream unpacked once beforehand. PdfPig sets no limit on a stream's size, and
/// takes a damaged one as empty. It also swallows many errors, so the findings are kept here.
/// </summary>
internal sealed class PdfFilters : IFilterProvider
{
    /// <summary>The size to which a stream may unpack.</summary>
    public required int MaxBytes { get; init; }

    public bool FoundTooLarge { get; private set; }

    public int DamagedStreams { get; private set; }

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Checked(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Checked(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Checked(DefaultFilterProvider.Instance.GetAllFilters());

    private IFilter[] Checked(IReadOnlyList<IFilter> filters) =>
        [.. filters.Select(filter => filter is FlateFilter ? new CheckedFlate(filter, this) : filter)];

    private void Check(Memory<byte> packed)
    {
        const int ZlibHeaderBytes = 2;
        var body = new MemoryStream(packed[Math.Min(ZlibHeaderBytes, packed.Length)..].ToArray());
        using var content = new DeflateStream(body, CompressionMode.Decompress);
        var block = new byte[1 << 14];
        try
        {
            for (int count = content.Read(block), total = 0; count > 0 && !FoundTooLarge; count = content.Read(block))
            {
                total += count;
                FoundTooLarge = total > MaxBytes;
            }
        }
        catch (InvalidDataException)
        {
            DamagedStreams++;
        }
    }

    private sealed class CheckedFlate(IFilter flate, PdfFilters owner) : IFilter
    {
        public bool IsSupported => true;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex
        )
        {
            owner.Check(input);
            return owner.FoundTooLarge ? default : flate.Decode(input, streamDictionary, filterProvider, filterIndex);
        }
    }
}
