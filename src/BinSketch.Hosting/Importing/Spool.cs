using System.Runtime.InteropServices;
using System.Text;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;

namespace BinSketch.Hosting.Importing;

/// <summary>
/// A temporary file of sketched documents, so that an import's transaction spends no time on parsing.
/// </summary>
internal sealed class Spool : IDisposable
{
    private readonly FileStream _file;
    private readonly BinaryWriter _writer;
    private long _count;

    public Spool(string directory)
    {
        _file = ScratchFile.Create(directory);
        _writer = new(_file, Encoding.UTF8, leaveOpen: true);
    }

    public void Add(SketchedDocument document)
    {
        _writer.Write(document.Id);
        _writer.Write(document.Size);
        Write(document.Sketch);
        Write(document.Features);
        Write(document.Metadata);
        Write(document.Terms);
        Write(document.Content?.Packed);
        _count++;
    }

    public void Flush() => _file.Flush();

    /// <summary>Streams the documents. Each enumeration starts from the first.</summary>
    public IEnumerable<SketchedDocument> Read()
    {
        _file.Position = 0;
        using var reader = new BinaryReader(_file, Encoding.UTF8, leaveOpen: true);
        for (var read = 0L; read < _count; read++)
        {
            yield return new(
                reader.ReadString(),
                reader.ReadInt32(),
                Read<byte>(reader)!,
                Read<ulong>(reader),
                Read<byte>(reader),
                Read<ulong>(reader)!
            )
            {
                Content = KeptContent.OfStored(Read<byte>(reader)),
            };
        }
    }

    public void Dispose() => _file.Dispose();

    private static T[]? Read<T>(BinaryReader reader)
        where T : unmanaged
    {
        var length = reader.ReadInt32();
        if (length < 0)
        {
            return null;
        }

        var items = GC.AllocateUninitializedArray<T>(length);
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    private void Write<T>(T[]? items)
        where T : unmanaged
    {
        _writer.Write(items?.Length ?? -1);
        _writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }
}
