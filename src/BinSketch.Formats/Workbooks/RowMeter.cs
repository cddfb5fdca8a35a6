using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Workbooks;

/// <summary>
/// Passes a worksheet on to its parser, and throws before one row can fill the memory. It owns the stream.
/// </summary>
internal sealed class RowMeter(Stream sheet, ReadLimits limits) : ForwardStream
{
    /// <summary>Room for a row's markup, and for what the parser reads ahead.</summary>
    private const int Allowance = 1 << 24;

    private long _row = 1;
    private long _bytes;

    public void StartRow(long row)
    {
        _row = row;
        _bytes = 0;
    }

    public override int Read(Span<byte> buffer)
    {
        var count = sheet.Read(buffer);
        _bytes += count;
        return _bytes - Allowance <= limits.MaxLineBytes ? count : throw limits.RecordTooLarge(_row);
    }

    protected override void Dispose(bool disposing)
    {
        sheet.Dispose();
        base.Dispose(disposing);
    }
}
