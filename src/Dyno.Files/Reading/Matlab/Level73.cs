using System.Reflection;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Dyno.Files.Reading.Matlab;

/// <summary>The files of <c>save -v7.3</c>: HDF5, with the dimensions reversed and the class in an attribute.</summary>
internal sealed class Level73(MatContents contents, NativeFile file)
{
    private const ulong SlabValues = 1 << 20;
    private const double MaxChunkBytes = 256 << 20;

    public static void Read(MatContents contents)
    {
        var input = contents.Input;
        input.Guarded("a MAT file of version 7.3", "Check that it was copied completely, or save it with -v7.", () =>
        {
            using var source = new WatchedStream(input.Stream, TimeSpan.FromSeconds(20 + input.Length / 1e6));
            using var file = H5File.Open(source, leaveOpen: true);
            new Level73(contents, file).Fields(file, "", depth: 0);
            return contents;
        });
    }

    private static string ClassOf(IH5Object item) =>
        item.AttributeExists("MATLAB_class") ? item.Attribute("MATLAB_class").Read<string>().TrimEnd('\0') : "";

    /// <summary>PureHDF follows references to other files, and has no public way to tell that it will.</summary>
    private static object? Hidden(object item, string property) =>
        item.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(item);

    private static bool IsEmpty(IH5Dataset data) => data.AttributeExists("MATLAB_empty") || CountOf(data) == 0;

    private static double CountOf(IH5Dataset data) =>
        data.Space.Dimensions.Aggregate(1.0, (product, length) => product * length);

    /// <summary>In an array of structs, each field is a list of references with no class.</summary>
    private static bool IsStructArray(IH5Group group) =>
        group.Children().FirstOrDefault() is IH5Dataset { Type.Class: H5DataTypeClass.Reference } first
        && ClassOf(first) == "";

    private void Fields(IH5Group group, string prefix, int depth)
    {
        foreach (var item in group.Children())
        {
            contents.Enter(depth);

            // #refs# and #subsystem# hold the insides of cells and objects.
            if (item.Name.StartsWith('#'))
                continue;
            if (item is not NativeObject || Hidden(item, "Context") != Hidden(file, "Context"))
                throw contents.Damaged("a variable refers to another file");
            var path = prefix + item.Name;
            var kind = ClassOf(item);
            if (item is IH5Group fields && kind == "struct" && !IsStructArray(fields))
                Fields(fields, path + ".", depth + 1);
            else if (item is not IH5Dataset data || !IsEmpty(data))
                contents.Add(Variable(item, path, kind));
        }
    }

    private MatVariable Variable(IH5Object item, string path, string kind)
    {
        if (item.AttributeExists("MATLAB_sparse"))
            return MatUnread.Sparse(path);
        if (kind == "struct")
            return MatUnread.StructArray(path);
        if (item is not IH5Dataset data || item.AttributeExists("MATLAB_object_decode"))
            return MatUnread.OfClass(path, kind);
        if (data.Type.Class == H5DataTypeClass.Compound)
            return MatUnread.Complex(path);
        if (data.Space.Dimensions.Length > 2)
            return MatUnread.ManyDimensions(path);
        return kind switch
        {
            "cell" => Cells(data, path),
            "char" => Text(data, path),
            _ when data.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint => Numbers(
                data,
                path
            ) with
            {
                IsLogical = kind == "logical",
            },
            _ => MatUnread.OfClass(path, kind),
        };
    }

    private MatVariable Cells(IH5Dataset data, string path)
    {
        if (data.Space.Dimensions.Count(length => length > 1) > 1)
            return MatUnread.MixedCells(path);
        contents.HoldText(CountOf(data), 0);
        RequireSoundStorage(data);
        List<string> texts = [];
        foreach (var reference in data.Read<NativeObjectReference1[]>(memoryDims: [(ulong)CountOf(data)]))
        {
            if (file.Get(reference) is not IH5Dataset cell)
                return MatUnread.MixedCells(path);
            if (IsEmpty(cell))
                texts.Add("");
            else if (ClassOf(cell) == "char" && cell.Space.Dimensions is [_, 1])
                texts.Add(Text(cell, path).Values[0]);
            else
                return MatUnread.MixedCells(path);
        }
        return new MatText(path, [.. texts]);
    }

    private MatText Text(IH5Dataset data, string path)
    {
        contents.HoldText(0, CountOf(data));
        return Numbers(data, path).AsText();
    }

    private MatNumbers Numbers(IH5Dataset data, string path)
    {
        contents.Unpack(CountOf(data) * data.Type.Size);
        RequireSoundStorage(data);
        var whole = data.Type.Class == H5DataTypeClass.FixedPoint;
        return (whole, data.Type.Size, whole && data.Type.FixedPoint.IsSigned) switch
        {
            (false, 8, _) => Copy<double>(data, path, MatType.Double),
            (false, 4, _) => Copy<float>(data, path, MatType.Single),
            (true, 1, true) => Copy<sbyte>(data, path, MatType.Int8),
            (true, 1, false) => Copy<byte>(data, path, MatType.UInt8),
            (true, 2, true) => Copy<short>(data, path, MatType.Int16),
            (true, 2, false) => Copy<ushort>(data, path, MatType.UInt16),
            (true, 4, true) => Copy<int>(data, path, MatType.Int32),
            (true, 4, false) => Copy<uint>(data, path, MatType.UInt32),
            (true, 8, true) => Copy<long>(data, path, MatType.Int64),
            (true, 8, false) => Copy<ulong>(data, path, MatType.UInt64),
            _ => throw contents.Damaged("a variable has numbers of an unknown type"),
        };
    }

    private void RequireSoundStorage(IH5Dataset data)
    {
        // HDF5 can take a variable's values from any other file on the PC, which MATLAB never does.
        if (
            data.Layout.Class == H5DataLayoutClass.VirtualStorage
            || Hidden(data, "InternalExternalFileList") is not null
        )
        {
            throw contents.Damaged("a variable refers to another file");
        }
        if (
            data.Layout.Class == H5DataLayoutClass.Chunked
            && data.Layout.Chunks.Aggregate((double)data.Type.Size, (bytes, length) => bytes * length) > MaxChunkBytes
        )
        {
            throw contents.TooLarge("has a chunk of more than 256 MB");
        }
    }

    /// <summary>Copies the values to the scratch file in their stored order, a slab at a time.</summary>
    private MatNumbers Copy<T>(IH5Dataset data, string path, MatType type)
        where T : unmanaged
    {
        var size = data.Space.Dimensions;
        if (size is not [var columns, var rows])
            throw contents.Damaged("a variable has fewer than two dimensions");
        var start = contents.Scratch.Seek(0, SeekOrigin.End);
        var columnStep = Math.Max(1, SlabValues / rows);
        for (var column = 0UL; column < columns; column += columnStep)
        {
            for (var row = 0UL; row < rows; row += SlabValues)
            {
                ulong[] slab = [Math.Min(columnStep, columns - column), Math.Min(SlabValues, rows - row)];
                var selection = new HyperslabSelection(2, [column, row], slab);
                var values = data.Read<T[]>(selection, memoryDims: [slab[0] * slab[1]]);
                contents.Scratch.Write(MemoryMarshal.AsBytes<T>(values));
            }
        }
        return new MatNumbers(path, (long)rows, (long)columns, contents.Scratch, start, type);
    }
}
