using BinSketch.Formats.Detecting;

namespace BinSketch.Formats.Kinds;

internal sealed class DumpKind() : FileKind(FileFormat.Dump, "encoding")
{
    public override string[]? FixedColumns => null;

    /// <summary>A dump may still be read as lines of text.</summary>
    public override bool HasSignature(Probe probe) =>
        probe.Options.Format is null or FileFormat.Dump or FileFormat.Json or FileFormat.Jsonl
        && probe.Text.Head(256).AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{', .. var rest]
        && rest.TrimStart(" \t\r\n"u8).StartsWith("\"binsketchDump\""u8);

    public override Reading Open(Probe probe) =>
        HasSignature(probe)
            ? Reading.OfText(probe.Text, Format, null)
            : throw BinSketchException.Invalid(
                $"The file is not a dump, which starts with {{\"binsketchDump\". "
                    + $"Remove {Option("format")}, or export the collection again."
            );
}
