using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Where a record stands in its file.</summary>
/// <param name="Number">Its place among all records, bad ones too, from 1.</param>
/// <param name="Line">As in <see cref="FileRecord"/>.</param>
/// <param name="LastLine">As in <see cref="FileRecord"/>.</param>
internal readonly record struct RecordPlace(int Number, long Line, long LastLine);

/// <summary>Decides which bytes to remove or change when records are dropped from one kind of file.</summary>
internal interface ICutter
{
    /// <summary>Tells the splicer what to leave out or change. The records come in rising order.</summary>
    void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation);
}

/// <summary>Writes a file again without some of its records, and otherwise byte for byte.</summary>
internal sealed class Rewriter
{
    private readonly TextFile _file;
    private readonly ICutter _cutter;

    public Rewriter(TextFile file, ICutter cutter, CancellationToken cancellation)
    {
        file.RequireReversible(cancellation);
        _file = file;
        _cutter = cutter;
    }

    /// <summary>The content is written uncompressed, and the target stays open.</summary>
    public void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation) =>
        _file.Encode(target, utf8 =>
        {
            using var source = _file.OpenUtf8();
            var splicer = new Splicer(source, utf8, cancellation);
            _cutter.Cut(_file, [.. dropped.OrderBy(place => place.Number)], splicer, cancellation);
            splicer.Finish();
        });
}
