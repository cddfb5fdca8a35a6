using System.Text;

namespace BinSketch.Cli.Output;

/// <summary>
/// Drops what cannot be written. A terminal that has hung up must not keep the tool from cleaning up.
/// </summary>
internal sealed class LossyWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(value);
        }
        catch (IOException)
        {
            // Nobody is left to read it.
        }
    }
}
