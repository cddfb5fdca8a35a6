using System.Runtime.InteropServices;
using BinSketch.Scratch;
using BinSketch.Store;
using Microsoft.Win32.SafeHandles;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Rows in a scratch file, numbered in the order that they are added, which is their order of arrival.
/// </summary>
internal sealed class ScratchRows(string directory) : IDisposable
{
    private readonly FileStream _file = ScratchFile.Create(directory);
    private readonly List<Place> _places = [];
    private SafeFileHandle? _handle;

    /// <summary>Returns the row's sequence number.</summary>
    public long Add(SketchedDocument document) =>
        ScratchFile.Guard(() =>
        {
            _places.Add(
                new(
                    _file.Position,
                    document.Sketch.Length,
                    document.Features?.Length ?? 0,
                    document.Metadata?.Length ?? 0
                )
            );
            _file.Write(document.Sketch);
            _file.Write(document.Metadata);
            _file.Write(MemoryMarshal.AsBytes(document.Features.AsSpan()));
            return _places.Count - 1;
        });

    /// <summary>Ends the adding, and allows reading.</summary>
    public void Flush() =>
        _handle = ScratchFile.Guard(() =>
        {
            _file.Flush();
            return _file.SafeFileHandle;
        });

    public IRowReader OpenReader() => new Reader(_handle!, _places);

    public void Dispose() => _file.Dispose();

    private readonly record struct Place(long Start, int SketchBytes, int Features, int MetadataBytes);

    private sealed class Reader(SafeFileHandle file, List<Place> places) : IRowReader
    {
        private ulong[] _features = [];

        public long ReadArrival(long sequence) => sequence;

        public byte[] ReadSketch(long sequence) => Read(places[(int)sequence].Start, places[(int)sequence].SketchBytes);

        public byte[]? ReadMetadata(long sequence) =>
            places[(int)sequence] is { MetadataBytes: > 0 } place
                ? Read(place.Start + place.SketchBytes, place.MetadataBytes)
                : null;

        public ReadOnlySpan<ulong> ReadFeatures(long sequence)
        {
            var place = places[(int)sequence];
            _features = place.Features > _features.Length ? new ulong[place.Features] : _features;
            var features = _features.AsSpan(0, place.Features);
            Fill(MemoryMarshal.AsBytes(features), place.Start + place.SketchBytes + place.MetadataBytes);
            return features;
        }

        public void Dispose() => _features = [];

        private byte[] Read(long start, int length)
        {
            var bytes = new byte[length];
            Fill(bytes, start);
            return bytes;
        }

        private void Fill(Span<byte> bytes, long start)
        {
            for (int read; !bytes.IsEmpty; start += read)
            {
                read = RandomAccess.Read(file, bytes, start);
                bytes = bytes[(read > 0 ? read : throw new EndOfStreamException())..];
            }
        }
    }
}
