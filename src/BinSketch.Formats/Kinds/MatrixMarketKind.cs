using BinSketch.Formats.Detecting;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

internal sealed class MatrixMarketKind() : FileKind(FileFormat.Mtx, "transpose", "encoding")
{
    public override string[] Extensions => [".mtx"];

    public override bool Recognises(Probe probe) =>
        probe
            .Lines.All.TakeWhile(line => MatrixHeader.CommentMarks.Contains(line[0]))
            .Any(line => MatrixHeader.IsBanner(line));

    public override Reading Open(Probe probe)
    {
        var transpose = probe.Options.Transpose;
        var reader = new MatrixReader(
            probe.Text,
            MatrixHeader.ReadMatrixMarket,
            transpose,
            probe.ScratchDirectory,
            probe.Cancellation
        );
        if (!transpose && !reader.Header.Mirrored)
        {
            probe.Notes.Add(
                NoticeCode.FormatGuessed,
                $"The {reader.Header.Rows:N0} rows were read as the documents. Set {Set("transpose", "true")} if they "
                    + $"are the {reader.Header.Columns:N0} columns."
            );
        }

        return Reading.OfText(probe.Text, Format, reader, () => new MatrixCutter(reader));
    }
}
