namespace Dyno.Tests.Matlab;

/// <summary>
/// Files that SciPy, hdf5storage and Octave saved. In each, sample i of 9000 has t = i/500, Fc = i mod 100, and
/// Ft = 100 - Fc.
/// </summary>
public sealed class SavedFiles : IDisposable
{
    public const int Samples = 9000;

    private const string Python = """
        import os, struct, h5py, hdf5storage, scipy.sparse
        i = np.arange(9000); t = i / 500; Fc = (i % 100) * 1.0; Ft = 100 - Fc
        M = np.c_[t, Fc, Ft]; plain = dict(t=t, Fc=Fc, Ft=Ft)
        def save(name, variables, **how): sio.savemat(name + '.mat', variables, **how)
        def save73(name, variables): hdf5storage.savemat(name + '.mat', variables, store_python_metadata=False)
        save('scipy-rows', plain)
        save('scipy-packed', plain, oned_as='column', do_compression=True)
        save('scipy-v4', plain, format='4')
        save('scipy-tall', dict(M=M)); save('scipy-wide', dict(M=M.T))
        save('scipy-struct', dict(run=dict(data=plain)), do_compression=True)
        save('scipy-time-and-matrix', dict(t=t, F=M[:, 1:], names=np.array(['Fc [kN]', 'Ft'], dtype=object)))
        save73('v73-tall', dict(M=M)); save73('v73-wide', dict(M=M.T.copy()))
        run = dict(a_t=t, b=Fc.astype('int16'), c=Ft.astype('single'), Fs=500.0, tool='Größe')
        save73('v73-struct', dict(run=run))
        save73('v73-table', dict(fc=np.array([1.0, 2]), tool=np.array(['α', ''], dtype=object)))
        save73('v73-complex', dict(z=Fc * 1j))
        with h5py.File('v73-complex.mat', 'r+') as file:
            table = file.create_dataset('T', data=np.zeros((1, 6), 'uint32'))
            table.attrs['MATLAB_class'] = np.bytes_('table'); table.attrs['MATLAB_object_decode'] = np.int32(3)
        for name, how in dict(bomb=dict(shape=(1, 2**40), chunks=(1, 1024)),
                              outside=dict(shape=(1, 8), external=[('scipy-v4.mat', 0, 64)])).items():
            save73('v73-' + name, dict(fs=1.0))
            with h5py.File('v73-' + name + '.mat', 'r+') as file:
                file.create_dataset('Fc', dtype='f8', **how).attrs['MATLAB_class'] = np.bytes_('double')
        save73('v73-link', dict(fs=1.0))
        with h5py.File('v73-link.mat', 'r+') as file:
            file['M'] = h5py.ExternalLink(os.path.abspath('v73-tall.mat'), '/M')
        kinds = 'int8 uint8 int16 uint16 int32 uint32 int64 uint64 single double'.split()
        save('classes', {kind + '_': np.array([0, 100, 3]).astype(kind) for kind in kinds})

        # No library here writes the other byte order, or an object, so these follow MathWorks' description.
        def element(kind, data): return struct.pack('>II', kind, len(data)) + data + bytes(-len(data) % 8)
        def small(kind, data): return struct.pack('>HH', len(data), kind) + data.ljust(4, b'\0')
        def flags(kind): return element(6, struct.pack('>II', kind, 0))
        def vector(name, kind, data):
            size = element(5, struct.pack('>ii', 9000, 1))
            return element(14, flags(6) + size + small(1, name) + element(kind, data.tobytes()))
        head = b'MATLAB 5.0 MAT-file'.ljust(124) + b'\x01\x00MI'
        open('big-endian.mat', 'wb').write(
            head + vector(b't', 9, t.astype('>f8')) + vector(b'Fc', 3, Fc.astype('>i2'))
            + vector(b'Ft', 2, Ft.astype('u1')))
        open('big-endian-v4.mat', 'wb').write(
            struct.pack('>5i', 1000, 9000, 3, 0, 2) + b'M\0' + M.astype('>f8').tobytes('F'))
        open('timetable.mat', 'wb').write(
            head + element(14, flags(17) + small(1, b'T') + small(1, b'MCOS') + element(1, b'timetable')))

        save('rate', dict(Fc=Fc, Fs=500)); save('step', dict(Fc=Fc, dt=0.002))
        save('rates', dict(Fc=Fc, fs=500, dt=1))
        save('lengths', dict(plain, gains=[1.0, 2, 3], spectrum=Fc * 1j))
        save('one-unit', dict(plain, units='kN'))
        save('matrices', dict(raw=M, smooth=M * 2)); save('square', dict(M=np.eye(5)))
        save('runs', dict(one=dict(Fc=Fc, Ft=Ft, fs=500), two=dict(Fc=Fc * 2, Ft=Ft, fs=250)))
        save('complex', dict(z=Fc * 1j)); save('sparse', dict(S=scipy.sparse.eye(9).tocsc()))
        save('cube', dict(C=np.zeros((4, 4, 4)))); save('scalars', dict(fs=1.0))
        save('conditions', dict(plain, rake_deg=6, feed_mm=0.2, depth=2, speed_m_min=-1, material='C45'))
        h = np.array([0.05, 0.1, 0.2, 0.4])
        save('kienzle', dict(uncut_mm=h, fc=2 * 1500 * h**0.75, width_mm=2.0))
        deep = plain
        for _ in range(20): deep = dict(s=deep)
        save('deep', deep)
        note = np.array(['é', 'b'], dtype=object)
        for name, how in dict(plain={}, packed=dict(do_compression=True)).items():
            s = dict(Fc=Fc[:9], Ft=Ft[:9].astype('int16'), tool='x')
            save('small-' + name, dict(s=s, note=note, fs=5), **how)
        save('small-v4', dict(Fc=Fc[:9], tool='x', fs=5), format='4')
        save73('small-v73', dict(Fc=Fc[:9], tool='x', fs=5.0))
        """;

    private const string Octave = """
        t = (0:8999) / 500; Fc = mod(0:8999, 100); Ft = int16(100 - Fc'); M = [t' Fc' double(Ft)]; W = M';
        save -v6 octave-v6.mat t Fc Ft
        save -v7 octave-v7.mat t Fc Ft
        save -v4 octave-v4.mat M
        save octave-text-tall.mat M
        save octave-text-wide.mat W
        s.t = 0:0.002:17.998; s.Fc = single(Fc); s.note = {'a', 'b'}; s.Ft = Ft; s.tool = "Größe";
        save octave-text-struct.mat s
        save -v7 octave-v7-struct.mat s
        save -binary octave-binary.mat M
        save -zip octave-zip.mat M
        Fc = Fc(1:9); s.t = 0:8; s.Fc = Fc; s.Ft = Ft(1:9);
        save small-text.mat s
        """;

    private readonly TempFolder folder = new();

    public SavedFiles()
    {
        Judges.Python(folder, Python);
        Judges.Octave(folder, Octave);
    }

    public string this[string name] => folder[name + ".mat"];

    public void Dispose() => folder.Dispose();
}
