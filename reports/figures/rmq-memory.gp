set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Range minimum queries on 4 generated inputs, up to 16.8' . "\n" . ' million values'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [2.147577e+00:7.951004e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [1.629334e+01:1.541381e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
set label 'sdsl-sparse' at 3.614093e+01, 9.347722e+01 left offset 0.9, 0 font ',13' front
set label 'blocked' at 4.724670e+00, 2.563189e+01 left offset 0.9, 0 font ',13' front
$s0 << END
36.14092918 93.4772 87.1907 102.759
END
$s1 << END
4.724670075 25.6319 24.44 27.6828
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s0 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'sdsl-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
