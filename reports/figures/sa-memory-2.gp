set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on english, n = 4.19 M'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [1.2487:9.80859]
set xtics ('0.001' 0.001, '0.002' 0.002, '0.005' 0.005, '0.01' 0.01, '0.02' 0.02, '0.05' 0.05, '0.1' 0.1, '0.2' 0.2, '0.5' 0.5, '1' 1, '2' 2, '5' 5, '10' 10, '20' 20, '50' 50, '100' 100, '200' 200, '500' 500, '1000' 1000, '2000' 2000, '5000' 5000, '10000' 10000, '20000' 20000, '50000' 50000, '100000' 100000, '200000' 200000, '500000' 500000, '1e+06' 1e+06, '2e+06' 2e+06, '5e+06' 5e+06, '1e+07' 1e+07, '2e+07' 2e+07, '5e+07' 5e+07, '1e+08' 1e+08, '2e+08' 2e+08, '5e+08' 5e+08, '1e+09' 1e+09, '2e+09' 2e+09, '5e+09' 5e+09, '1e+10' 1e+10, '2e+10' 2e+10, '5e+10' 5e+10, '1e+11' 1e+11, '2e+11' 2e+11, '5e+11' 5e+11, '1e+12' 1e+12, '2e+12' 2e+12, '5e+12' 5e+12, '1e+13' 1e+13, '2e+13' 2e+13, '5e+13' 5e+13, '1e+14' 1e+14, '2e+14' 2e+14, '5e+14' 5e+14)
set logscale y
set yrange [31.8809:10617.1]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
6.5390625 47.8214 47.8214 47.8214
END
$s1 << END
1.873046875 7078.1 7078.1 7078.1
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with points pt 2 ps 1 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk'
