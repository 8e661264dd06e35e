set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-random-n-128k-memory-256k-block-n-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on random input (n=128K:memory=256K:' . "\n" . 'block=N)'
set xlabel 'block'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [8.533333e+01:6.144000e+03]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03)
set logscale y
set yrange [3.269857e+00:9.582589e+00]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01)
$s0 << END
128 5.52417 5.52417 5.52417
256 5.45366 5.45366 5.45366
512 5.34551 5.34551 5.34551
1024 5.18229 5.18229 5.18229
2048 4.90479 4.90479 4.90479
4096 6.38839 6.38839 6.38839
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s0 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
