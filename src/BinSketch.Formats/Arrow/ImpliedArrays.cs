using System.Text;
using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>Stores implied columns in Arrow's form.</summary>
internal static class ImpliedArrays
{
    public static Field FieldOf(ImpliedColumn column) => new(column.Name, TypeOf(column), nullable: true);

    public static ArrayData Of(ImpliedColumn column, KeptRows kept)
    {
        var type = TypeOf(column);
        var length = (int)kept.Count;
        var validity = column.Value is null ? Bits(false, length) : ArrowBuffer.Empty;
        ArrowBuffer[] buffers = column.Type switch
        {
            ImpliedType.String => [validity, .. Repeated(Encoding.UTF8.GetBytes(column.Value ?? ""), length)],
            ImpliedType.Boolean => [validity, Bits(column.NumberAt(0) == 1, length)],
            _ => [validity, ArraySelection.Integers(kept.Numbers().Select(column.NumberAt), type)],
        };
        return new(type, length, nullCount: column.Value is null ? length : 0, buffers: buffers);
    }

    private static IArrowType TypeOf(ImpliedColumn column) =>
        column.Type switch
        {
            ImpliedType.Int32 => Int32Type.Default,
            ImpliedType.Int64 => Int64Type.Default,
            ImpliedType.Boolean => BooleanType.Default,
            ImpliedType.Date => Date32Type.Default,
            _ => StringType.Default,
        };

    private static ArrowBuffer Bits(bool value, int length) =>
        new(Enumerable.Repeat(value ? byte.MaxValue : byte.MinValue, BitUtility.ByteCount(length)).ToArray());

    private static ArrowBuffer[] Repeated(byte[] value, int length)
    {
        var offsets = Enumerable.Range(0, length + 1).Select(row => (long)row * value.Length);
        var bytes = Enumerable.Repeat(value, length).SelectMany(copy => copy).ToArray();
        return [ArraySelection.Integers(offsets, Int32Type.Default), new(bytes)];
    }
}
