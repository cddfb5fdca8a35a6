using System.Runtime.InteropServices;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;
using Microsoft.Win32.SafeHandles;

namespace BinSketch.Cluster.Jobs;

/// <summary>
/// Rows in a scratch file, numbered in the order that they are added, which is their order of arrival.
/// </summary>
internal sealed class ScratchRows(string directory) : IDisposable
{
    private readonly FileStream _file = ScratchFile.Create(directory);
    private readonly List<RowExtent> _extents = [];
    private SafeFileHandle? _handle;

    /// <summary>Returns the row's sequence number.</summary>
    public long Add(SketchedDocument document) =>
        ScratchFile.Guard(() =>
        {
            var features = document.Features?.Length ?? 0;
            var content = document.Content?.Packed ?? [];
            _extents.Add(
                new(_file.Position, document.Sketch.Length, features, document.Metadata?.Length ?? 0, content.Length)
            );
            _file.Write(document.Sketch);
            _file.Write(document.Metadata);
            _file.Write(MemoryMarshal.AsBytes(document.Features.AsSpan()));
            _file.Write(content);
            return _extents.Count - 1;
        });

    /// <summary>Call this after the last <see cref="Add"/> and before <see cref="OpenReader"/>.</summary>
    public void Flush() =>
        _handle = ScratchFile.Guard(() =>
        {
            _file.Flush();
            return _file.SafeFileHandle;
        });

    public IRowReader OpenReader() => new Reader(_handle!, _extents);

    public void Dispose() => _file.Dispose();

    /// <summary>Where a row lies in the file: its sketch, then its metadata, its features and its content.</summary>
    private readonly record struct RowExtent(
        long Start,
        int SketchBytes,
        int Features,
        int MetadataBytes,
        int ContentBytes
    );

    private sealed class Reader(SafeFileHandle file, List<RowExtent> extents) : IRowReader
    {
        private ulong[] _features = [];

        public long ReadArrival(long sequence) => sequence;

        public byte[] ReadSketch(long sequence) =>
            Read(extents[(int)sequence].Start, extents[(int)sequence].SketchBytes);

        public byte[]? ReadMetadata(long sequence) =>
            extents[(int)sequence] is { MetadataBytes: > 0 } extent
                ? Read(extent.Start + extent.SketchBytes, extent.MetadataBytes)
                : null;

        public ReadOnlySpan<ulong> ReadFeatures(long sequence)
        {
            var extent = extents[(int)sequence];
            if (extent.Features > _features.Length)
            {
                _features = new ulong[extent.Features];
            }

            var features = _features.AsSpan(0, extent.Features);
            var start = extent.Start + extent.SketchBytes + extent.MetadataBytes;
            ScratchFile.Read(file, start, MemoryMarshal.AsBytes(features));
            return features;
        }

        public KeptContent? ReadContent(long sequence)
        {
            var extent = extents[(int)sequence];
            var start =
                extent.Start + extent.SketchBytes + extent.MetadataBytes + (sizeof(ulong) * (long)extent.Features);
            return extent.ContentBytes > 0 ? new KeptContent(Read(start, extent.ContentBytes)) : null;
        }

        public void Dispose() => _features = [];

        private byte[] Read(long start, int length)
        {
            var bytes = new byte[length];
            ScratchFile.Read(file, start, bytes);
            return bytes;
        }
    }
}
