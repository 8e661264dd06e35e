set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on 4 generated inputs, n up to 16.8 M'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [3.33988:7.76578]
set xtics ('0.001' 0.001, '0.002' 0.002, '0.005' 0.005, '0.01' 0.01, '0.02' 0.02, '0.05' 0.05, '0.1' 0.1, '0.2' 0.2, '0.5' 0.5, '1' 1, '2' 2, '5' 5, '10' 10, '20' 20, '50' 50, '100' 100, '200' 200, '500' 500, '1000' 1000, '2000' 2000, '5000' 5000, '10000' 10000, '20000' 20000, '50000' 50000, '100000' 100000, '200000' 200000, '500000' 500000, '1e+06' 1e+06, '2e+06' 2e+06, '5e+06' 5e+06, '1e+07' 1e+07, '2e+07' 2e+07, '5e+07' 5e+07, '1e+08' 1e+08, '2e+08' 2e+08, '5e+08' 5e+08, '1e+09' 1e+09, '2e+09' 2e+09, '5e+09' 5e+09, '1e+10' 1e+10, '2e+10' 2e+10, '5e+10' 5e+10, '1e+11' 1e+11, '2e+11' 2e+11, '5e+11' 5e+11, '1e+12' 1e+12, '2e+12' 2e+12, '5e+12' 5e+12, '1e+13' 1e+13, '2e+13' 2e+13, '5e+13' 5e+13, '1e+14' 1e+14, '2e+14' 2e+14, '5e+14' 5e+14)
set logscale y
set yrange [7.53205:26.8994]
set ytics ('0.001' 0.001, '0.002' 0.002, '0.005' 0.005, '0.01' 0.01, '0.02' 0.02, '0.05' 0.05, '0.1' 0.1, '0.2' 0.2, '0.5' 0.5, '1' 1, '2' 2, '5' 5, '10' 10, '20' 20, '50' 50, '100' 100, '200' 200, '500' 500, '1000' 1000, '2000' 2000, '5000' 5000, '10000' 10000, '20000' 20000, '50000' 50000, '100000' 100000, '200000' 200000, '500000' 500000, '1e+06' 1e+06, '2e+06' 2e+06, '5e+06' 5e+06, '1e+07' 1e+07, '2e+07' 2e+07, '5e+07' 5e+07, '1e+08' 1e+08, '2e+08' 2e+08, '5e+08' 5e+08, '1e+09' 1e+09, '2e+09' 2e+09, '5e+09' 5e+09, '1e+10' 1e+10, '2e+10' 2e+10, '5e+10' 5e+10, '1e+11' 1e+11, '2e+11' 2e+11, '5e+11' 5e+11, '1e+12' 1e+12, '2e+12' 2e+12, '5e+12' 5e+12, '1e+13' 1e+13, '2e+13' 2e+13, '5e+13' 5e+13, '1e+14' 1e+14, '2e+14' 2e+14, '5e+14' 5e+14)
$s0 << END
5.177188696 11.8223 11.2981 12.547
END
$s1 << END
5.009826415 17.0824 16.4992 17.9329
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
